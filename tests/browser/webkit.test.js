import { test } from "node:test";
import { journey } from "./old-chromium-and-webkit.js";
import { HAS_WEBKIT, launchWebKit } from "./webkit.js";

const options = { skip: !HAS_WEBKIT && "needs WebKitWebDriver and Xvfb", timeout: 400_000 };

test("WebKit parses PL/0, draws, explains, marks an answer and keeps the work", options, async (context) => {
  await journey(context, await launchWebKit(context));
});
