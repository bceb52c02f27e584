//! Answers in plain words, and the renderings of plain data as Markdown and DOT.

pub(crate) mod citing;
mod dot;
pub(crate) mod evidence;
pub(crate) mod markdown;
pub(crate) mod reasons;
