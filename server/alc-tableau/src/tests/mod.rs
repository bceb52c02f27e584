mod cases;
mod draw;
mod finite;
mod properties;
