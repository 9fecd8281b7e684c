core_sources += files('store.c')
core_deps += dependency('sqlite3')
