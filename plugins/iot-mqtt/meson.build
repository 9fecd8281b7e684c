paho_dep = cc.find_library(
  'paho-mqtt3as',
  has_headers: 'MQTTAsync.h',
  required: get_option('iot-mqtt'),
)
zlib_dep = dependency('zlib', required: get_option('iot-mqtt'))
if not (paho_dep.found() and zlib_dep.found())
  subdir_done()
endif

shared_module(
  'iot-mqtt',
  'alarm.c',
  'collector.c',
  'commands.c',
  'connection/endpoint.c',
  'connection/link.c',
  'connection/parking.c',
  'connection/probe.c',
  'connection/session.c',
  'elements.c',
  'filter.c',
  'format-json.c',
  'options.c',
  'plugin.c',
  'publisher.c',
  'reading.c',
  'sender.c',
  'settings.c',
  'spool/journal.c',
  'spool/spool.c',
  name_prefix: '',
  dependencies: [triwire_dep, paho_dep, zlib_dep, m_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir,
  install_rpath: plugin_rpath,
)
