//! A small editor that speaks LSP to `alc lsp` over pipes, for the end-to-end tests and the
//! benchmark. It shares no code with the server, and panics when the server breaks the protocol.

mod buffer;
mod connection;
mod editor;
mod hard;
mod walk;

pub use buffer::Buffer;
pub use connection::Connection;
pub use editor::{Editor, capabilities};
pub use hard::pigeonhole;
pub use walk::{random_edit, random_offset};
