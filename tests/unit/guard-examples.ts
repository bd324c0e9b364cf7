// Examples for each of the guard's rules, by the rule's name. The rule itself must withhold each text that it `catches`,
// and every rule must let go each text that it `passes`. All of the secrets are made up.
export const EXAMPLES = {
  "A key with a known prefix": {
    catches: ["why does ghp_a1B2c3 fail", "OPENAI=sk-proj-Xy7", "密钥是sk-abc123", "id AKIAIOSFODNN7", "gh\u200bp_zQ7"],
    passes: ["sk-ii essence", "sk-learn", "hf_hub_download", "pplx-embed-v1-0.6b", "what does ghp_ mean", "ASIA tours"],
  },
  "A private or public key, as a file holds it": {
    catches: ["-----BEGIN RSA", "ssh-ed25519 AAAAC3"],
    passes: ["what is a private key", "ssh-rsa or ssh-ed25519"],
  },
  "A UUID": {
    catches: ["0b9c1d2e-3f4a-4b5c"],
    passes: ["build 20240101-1200 failed"],
  },
  "A random run in one case": {
    catches: ["hash 9f86d081884c7d659a2f", "CB25F38C47B92F63"],
    passes: ["C6H12O6/C12H22O11", "pneumonoultramicroscopicsilicovolcanoconiosis"],
  },
  "A login in a link": {
    catches: ["postgres://jo:cedar@db/main", "redis://:cedar@cache"],
    passes: ["what is user:password syntax"],
  },
  "A random run of capitals, small letters and digits": {
    catches: ["wJalrXUtnFEMI/K7MDENG/bPxRfiCY3z9Q1x"],
    passes: [
      "AbstractSingletonProxyFactoryBean",
      "RTX4090 vs RX7900XTX",
      "C6H12O6/C12H22O11",
      "boiling point of CH3CH2CH2CH2CH2COOH",
      "C2952H4664N812O832S8Fe4",
      "2CH3CH2CH2OH+9O2",
    ],
  },
  "A card's number": {
    catches: [
      "pay 4111111111111111 12/28",
      "3782 822463 10005",
      "４１１１　１１１１　１１１１　１１１１",
      "4111-1111-1111-1112",
    ],
    passes: [
      "cars for 3000-4000 euros",
      "CVE-2024-3094 fix",
      "round 0.4111111111111111 up",
      "prime factors of 600851475143",
      "is 4111111111111112 a prime number",
      "rtx 3060 3070 3080 3090",
      "tax changes 2019 2020 2021 2022",
    ],
  },
  "An e-mail address, or a login on a host": {
    catches: ["write to jo@example.com", "li@163.com", "jo@gmail", "ssh root@10.0.0.1"],
    passes: ["react@19 with vite", "next@15.0.0-rc.1", "npm i vite@latest.", "logo@2x.png", "what does @override do"],
  },
  "A link with its scheme, or www": {
    catches: ["read https://example.com", "see www.example", "postgres://db/main"],
    passes: ["http:// or https://", "what is HTTP: a primer"],
  },
  "A link that is a site and a path": {
    catches: [
      "open docs.example.com/plan",
      "bit.ly/abc",
      "t.co/ab.Xy7",
      "x.com/jo",
      "docs.ab.sc/plan",
      "m.sc/x7Kq2",
      "fb.com/j.smith",
      "t.me/jo.smith",
    ],
    passes: [
      "is booking.com safe",
      "node.js/react",
      "joint m.sc/ph.d programmes",
      "B.Com/M.Com or B.Ed/MBA?",
      "rent in sq.ft/year",
      "asp.net/c# jobs",
    ],
  },
  "A link to a machine": {
    catches: ["localhost:3000/admin", "10.0.0.5/login"],
    passes: ["localhost:3000 refused to connect", "how big is 10.0.0.0/24"],
  },
  "An assignment": {
    catches: [
      "DB_PASSWORD=x",
      "TWILIO_AUTH=cedar",
      "/find?key=cedar",
      "token = plumorchard",
      "'pwd' => 'abc'",
      "<password>cedar</password>",
    ],
    passes: ["what does password=None mean", "sorted with key=len", "is bypass=true safe"],
  },
  "A quoted value": {
    catches: ["with password 'Maple2024'", 'my password is "not accepted"', 'setPassword("cedar")', "Passwort „Birke“"],
    passes: ['what does "password" mean', "unexpected token 'export'"],
  },
  "A flag": {
    catches: ["--password Cedar2024", "--db-pass plumorchard", "-token plumorchard", "sshpass -p cedar"],
    passes: ["what does --password do", "is the --token flag required"],
  },
  "A login in a command": {
    catches: ["mysql -u root -pCedar2024", "curl -u admin:cedar", "create user jo identified by 'cedar'"],
    passes: ["mysql -u root -p fails", "docker run -u 1000:1000"],
  },
  "A sentence, or a colon": {
    catches: [
      "password is Hazelgrove7",
      "my password is snowboarding why rejected",
      "my password is mildred",
      "my password is now sunshine",
      "the password for my router is plumorchard",
      "DB_PASSWORD: plumorchard",
      "Passwort: Birke2024",
      "mon mot de passe est tournesol",
      "我的密码是abc123吗",
      "비밀번호는 maple2024",
    ],
    passes: [
      "my password is not accepted",
      "my password is expired",
      "my password is expiring soon",
      "why a password is required",
      "when a password is submitted what happens",
      "if a password is case-sensitive",
      "is it safe if my password is 12 characters long",
      "forgot password: what now",
      "mein Passwort ist falsch",
      "密码是什么",
      "1Password is down",
    ],
  },
  "A word like a password, straight after a label": {
    catches: ["login admin password hunter2", "мой пароль Берёза2024", "密码abc123"],
    passes: ["best password manager", "worst password 2024", "password sha256 or argon2", "pwd command"],
  },
  "A word like a password, in a longer sentence": {
    catches: ["the password I use is Maple2024", "I changed my password to Maple2024"],
    passes: ["which password manager is open source", "add a password to Excel"],
  },
  "A word like a password, soon after a label": {
    catches: [
      "password for gmail Maple2024",
      "password for gmail hunter2",
      "login fails with password using Tr0ub4dor&3 why",
      "change password on Summer2024! fails",
      "my password is not Hazelgrove7",
      "Here is my password.\nFennelwick55",
      "Here is my password. It is Fennelwick55",
      "db:\n  password: |\n    Marrowgate31",
    ],
    passes: [
      "reset password on Windows11",
      "password error 80048823",
      "how do I reset the password in MySQL8 safely",
      "write a password checker in HTML5, with tests",
      "password hashing with PostgreSQL16",
      "password reset in Django5",
    ],
  },
  "A word that is called a password afterwards": {
    catches: ["is Maple2024 a strong password", "Cedar2024 is my password"],
    passes: ["is 1Password a good password manager", "using a phrase as a password"],
  },
  "A vague label with a colon": {
    catches: ["secret: plumorchard", "PIN: 4821"],
    passes: ["The Secret: Dare to Dream", "rail pass: worth it"],
  },
  "A vague label in a sentence": {
    catches: ["my pin is 4821", "the token is Hazelgrove7", "mi clave es Roble2024"],
    passes: ["the secret is patience", "what key is this song in"],
  },
  "A token after its label": {
    catches: ["Authorization: Bearer abc123def", "with token 'Maple2024'"],
    passes: ["who wrote the Secret Garden", "what is a bearer bond", "token ERC20"],
  },
};
