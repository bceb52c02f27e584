//! End-to-end tests of the command line: each runs the built binary in a folder of its own.

mod action;
mod apply;
mod cases;
mod check;
mod commands;
mod files;
mod fixes;
mod gate;
mod limits;
mod list;
mod notation;
mod offers;
mod owl2;
mod paper;
mod places;
mod projects;
mod ranking;
mod released;
mod statements;
mod support;
mod timeouts;
mod tutorial;
mod unwanted;
mod why;
mod windows;
mod writing;
