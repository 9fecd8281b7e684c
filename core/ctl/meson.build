executable(
  'triwirectl',
  'backup.c',
  'command.c',
  'decode.c',
  'device.c',
  'elements.c',
  'gateway.c',
  'iodd.c',
  'main.c',
  'parameters.c',
  'passwd.c',
  'ports.c',
  'reply.c',
  'watch.c',
  dependencies: [triwire_dep, dependency('libsoup-3.0')],
  install: true,
  install_rpath: program_rpath,
)
install_man('triwirectl.1')
install_data(
  'completion.bash',
  rename: 'triwirectl',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
