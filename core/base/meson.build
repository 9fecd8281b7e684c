core_sources += files('encoding.c', 'json-read.c', 'json-write.c', 'network.c', 'text.c', 'types.c')
