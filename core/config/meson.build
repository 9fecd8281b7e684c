core_sources += files(
  'change.c',
  'config.c',
  'gateway-group.c',
  'keyfile.c',
  'port-group.c',
  'print.c',
  'settings.c',
  'value.c',
)
