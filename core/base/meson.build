core_sources += files('encoding.c', 'json-read.c', 'json-write.c', 'network.c', 'text.c', 'types.c')
core_sources += files('password.c')
core_deps += dependency('libcrypt')
