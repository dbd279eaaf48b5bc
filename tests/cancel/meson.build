trial_deps = [test_dep, features_dep]
trial_dep = declare_dependency(
  link_whole: static_library('cpt-trial', 'cpt-trial.c', 'cpt-trial-samples.c', dependencies: trial_deps),
  dependencies: trial_deps,
)
c_tests += {'cancel/test-cases': trial_dep, 'cancel/test-library': trial_dep}
c_tests += {'cancel/test-store': trial_dep, 'cancel/test-services': trial_dep, 'cancel/test-features': trial_dep}
c_tests += {'cancel/test-dossier': trial_dep}
c_tests += {'cancel/test-inbox': trial_dep}
c_tests += {'cancel/test-team': trial_dep}
c_tests += {'cancel/test-reach': trial_dep}
c_tests += {'cancel/test-freeze': trial_dep}
team_c_tests += 'cancel/test-team'
python_tests += 'cancel/test-table'
c_tests += {'cancel/test-letters': trial_dep}
