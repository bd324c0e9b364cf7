version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    groups:
      small:
        update-types: [minor, patch]
    ignore:
      # The replica has the version of Lexical that the site has.
      - dependency-name: lexical
      - dependency-name: "@lexical/*"
      # Their next major versions need Node 22, or break typescript-eslint.
      - dependency-name: typescript
        update-types: ["version-update:semver-major"]
      - dependency-name: vitest
        update-types: ["version-update:semver-major"]
      - dependency-name: eventsource-parser
        update-types: ["version-update:semver-major"]
      - dependency-name: "@types/node"
        update-types: ["version-update:semver-major"]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
