fs = import('fs')
foreach name : [
  'phy-sim',
  'phy-spi',
  'phy-uart',
  'iot-rest',
  'iot-mqtt',
  'fieldbus-modbus',
  'fieldbus-eip',
]
  if get_option(name).allowed() and fs.exists(name / 'meson.build')
    subdir(name)
  endif
endforeach
