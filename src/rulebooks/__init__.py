"""The bundled rulebooks, one TOML file for each decision."""
