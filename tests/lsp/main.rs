//! End-to-end tests that speak LSP to the built binary over pipes.
#![expect(clippy::unwrap_used, reason = "a panic is how a test's helper fails")]

mod bursts;
mod clients;
mod dialogue;
mod first_use;
mod language;
mod lifecycle;
mod projects;
mod refinement;
mod repairs;
mod scheduling;
mod support;
mod sync;
mod unwanted;
