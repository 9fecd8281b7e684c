executable(
  'triwirectl',
  'decode.c',
  'main.c',
  'passwd.c',
  dependencies: triwire_dep,
  install: true,
  install_rpath: program_rpath,
)
