//! Components that know nothing of parsing methods.

mod canvas;
mod dialog;
mod grid_keys;
mod grid_view;
mod icons;
mod menu;
mod panel;
mod rich_text;
mod scroller;

pub use canvas::{Area, Canvas};
pub use dialog::Dialog;
pub use grid_view::{GridView, Spot};
pub use icons::{Icon, icon, icon_button};
pub use menu::{Menu, menu_item};
pub use panel::{Panel, tabs};
pub use rich_text::{hue, rich, rich_in_grid};
pub use scroller::{Viewport, watch_size};
