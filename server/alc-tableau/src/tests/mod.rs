mod draw;
mod finite;
mod properties;
