// A window that is all web page.
import QtWebEngine 1.10

WebEngineView {
    width: 1366
    height: 768
    url: "about:blank"
}
