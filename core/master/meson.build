core_sources += files(
  'event.c',
  'isdu.c',
  'link.c',
  'master.c',
  'on-request.c',
  'page.c',
  'process-data.c',
  'storage.c',
  'system.c',
  'wire.c',
)
