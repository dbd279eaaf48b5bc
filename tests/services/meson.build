c_tests += {'services/test-replies': services_dep, 'services/test-descriptors': services_dep, 'services/test-rules': services_dep}
foreach folder : services
  if import('fs').is_file(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
