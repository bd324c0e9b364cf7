/** @jsxImportSource react */
import { useEffect, useRef, useState, type ReactNode } from "react";
import { option } from "./options";

const GUESSED_HEIGHT_PX = 120;

/** Mounts its children only while they are on screen, and otherwise keeps their room, as the site does with a long thread. */
export function OnScreen({ atFirst, children }: { atFirst: boolean; children: ReactNode }): ReactNode {
  const slot = useRef<HTMLDivElement>(null);
  const [emptyHeight, setEmptyHeight] = useState(atFirst || option("unmounts") === "off" ? null : GUESSED_HEIGHT_PX);
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => {
      const change = changes.at(-1);
      if (change) setEmptyHeight(change.isIntersecting ? null : change.boundingClientRect.height);
    });
    if (slot.current && option("unmounts") === "on") observer.observe(slot.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={slot} className="slot" style={{ height: emptyHeight ?? undefined }}>
      {emptyHeight === null && children}
    </div>
  );
}
