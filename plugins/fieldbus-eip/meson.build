eip_sources = files(
  'adapter/adapter.c',
  'adapter/assembly.c',
  'adapter/class1-thread.c',
  'adapter/class1.c',
  'adapter/connection.c',
  'adapter/discovery.c',
  'adapter/dlr.c',
  'adapter/eds.c',
  'adapter/ethernet-link.c',
  'adapter/forward-open.c',
  'adapter/identity.c',
  'adapter/manager.c',
  'adapter/message-router.c',
  'adapter/messaging.c',
  'adapter/open-request.c',
  'adapter/path.c',
  'adapter/qos.c',
  'adapter/refusal.c',
  'adapter/report.c',
  'adapter/router.c',
  'adapter/session.c',
  'adapter/settings.c',
  'adapter/status.c',
  'adapter/tcp-ip.c',
  'adapter/timer.c',
  'adapter/wire.c',
  'ifm/channel.c',
  'ifm/configuration.c',
  'ifm/cyclic.c',
  'ifm/describe.c',
  'ifm/model.c',
  'ifm/profiles.c',
  'ifm/requests.c',
  'ifm/setup.c',
  'plugin.c',
)

shared_module(
  'fieldbus-eip',
  eip_sources,
  name_prefix: '',
  dependencies: [triwire_dep, dependency('threads')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: plugin_dir,
  install_rpath: plugin_rpath,
)

install_subdir(
  meson.project_source_root() / 'eds',
  install_dir: get_option('datadir') / 'triwire',
  exclude_files: ['.gitattributes', 'generate.py'],
)

if get_option('tests')
  executable('eip-load', 'bench/eip-load.c')
endif
