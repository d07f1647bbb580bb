//! The page: Leptos components, the state that they share, and the adapters to the browser.

mod app;
mod asking;
mod browser;
mod exporting;
mod header;
mod keeping;
mod panels;
mod practice;
mod results;
mod sidebar;
mod state;
mod widgets;

/// One wasm file is both the page and its worker; only the page has a window, and a worker waits for calls.
pub fn start() {
    if web_sys::window().is_some() {
        browser::report_panics();
        if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
            placeholder.remove();
        }
        leptos::mount::mount_to_body(app::App);
    }
}
