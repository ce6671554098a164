import "./page.css";
import { render } from "preact";
import { App } from "./app";
import { loadEngine } from "./engine";
import { openShelf } from "./shelf";

async function main(): Promise<void> {
  const [engine, shelf] = await Promise.all([loadEngine(), openShelf()]);
  const resumed = await shelf.current();
  render(<App engine={engine} shelf={shelf} resumed={resumed} />, document.getElementById("app") ?? document.body);
}

main().catch((error: unknown) => {
  document.body.textContent = `jiban を起動できません。新しい Edge か Chrome で開いてください。 / jiban cannot start. Open it in a recent Edge or Chrome. (${error})`;
});
