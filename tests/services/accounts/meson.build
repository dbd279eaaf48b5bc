python_tests += ['services/accounts/test-hub', 'services/accounts/test-openapi', 'services/accounts/test-saving']

executable('accounts-driver', 'accounts-driver.c', dependencies: features_dep)
test_env.prepend('PATH', meson.current_build_dir())
c_tests += {'services/accounts/test-records': features_dep}
