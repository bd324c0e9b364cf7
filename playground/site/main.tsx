/** @jsxImportSource react */
import { useEffect, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { Conversation, type Turn } from "../conversation";
import { turnFor, turnsOf } from "./answers";
import { Banner } from "./banner";
import { Composer } from "./composer";
import { Lexical } from "./editors";
import { option, seen } from "./options";
import "./site.css";
import { Thread } from "./thread";

const finalPaths = new Map<string, string>();
const threads = new Map<string, { earlier: Turn[]; isNew: boolean }>();

function addThread(earlier: Turn[], isNew: boolean): string {
  const route = location.pathname === "/computer/new" ? "computer/tasks" : "session";
  const path = `/${route}/thread-${threads.size + 1}`;
  threads.set(path, { earlier, isNew });
  return path;
}

/** Returns a provisional address, which gives way to the thread's own a moment later. */
function newThread(question: string): string {
  seen.asked.push(question);
  const provisional = `/search/new/${crypto.randomUUID()}`;
  const final = addThread([turnFor(question)], true);
  finalPaths.set(provisional, final);
  setTimeout(
    () => location.pathname === provisional && history.replaceState(null, "", final),
    Number(option("provisional")),
  );
  return provisional;
}

/** The thread's own address, for a provisional one. */
function settled(path: string): string {
  return finalPaths.get(path) ?? path;
}

function threadAt(path: string): { earlier: Turn[]; isNew: boolean } {
  return (
    threads.get(path) ?? { earlier: turnsOf(path.slice(path.lastIndexOf("/") + 1)), isNew: option("words") !== "0" }
  );
}

// Tests and benchmarks open a thread of their own with this event.
addEventListener("open-thread", (event) => {
  const detail: unknown = event instanceof CustomEvent ? event.detail : null;
  history.pushState(null, "", addThread(Conversation.parse(detail).turns, false));
  dispatchEvent(new PopStateEvent("popstate"));
});

function App(): ReactNode {
  const [path, setPath] = useState(settled(location.pathname));
  const [hasDialog, setDialog] = useState(false);
  useEffect(() => addEventListener("popstate", () => setPath(settled(location.pathname))), []);

  function go(to: string): void {
    history.pushState(null, "", to);
    setPath(settled(to));
  }

  const links = {
    Home: "/",
    Thread: "/session/gardens",
    Volcanoes: "/session/volcanoes",
    Space: "/spaces/travel",
    Computer: "/computer/new",
    Account: "/account/details",
  };
  const start = <Composer isHome={path === "/"} onAsk={(question) => go(newThread(question))} />;
  return (
    <>
      <Banner />
      <nav>
        {Object.entries(links).map(([name, to]) => (
          <button key={name} onClick={() => go(to)}>
            {name}
          </button>
        ))}
        <button onClick={() => setDialog(true)}>Feedback</button>
      </nav>
      <main key={path}>
        {/^\/(session|computer\/tasks)\//.test(path) ? (
          <Thread {...threadAt(path)} />
        ) : (
          <div className="start">
            <h1>{path === "/" ? "What would you like to know?" : path.slice(1)}</h1>
            {/^\/(spaces|projects)\//.test(path) && (
              <textarea className="plain" aria-label="Instructions" placeholder="Instructions" />
            )}
            {start}
          </div>
        )}
      </main>
      {hasDialog && (
        <div role="dialog" aria-label="Feedback">
          <Lexical attributes={{ "aria-label": "Your feedback", className: "plain" }} />
          <button onClick={() => setDialog(false)}>Close</button>
        </div>
      )}
    </>
  );
}

const searched = location.pathname === "/search" ? new URLSearchParams(location.search).get("q") : null;
if (searched) history.replaceState(null, "", newThread(searched));
else history.replaceState(null, "", location.href.replace("/search/", "/session/"));
if (option("theme") !== "system") document.documentElement.dataset.colorScheme = option("theme");
addEventListener("keydown", ({ key }) => seen.keys.push(key), true);
createRoot(document.querySelector("#root") ?? document.body).render(<App />);
// A page that is loaded ahead cannot be seen, so it leaves this for a test to find.
if (searched && "prerendering" in document && document.prerendering) localStorage.setItem("prerendered", searched);
