net_lib = static_library('cpt-net',
  files(
    'cpt-call.c',
    'cpt-client.c',
    'cpt-exchange.c',
    'cpt-keyring.c',
    'cpt-listener.c',
    'cpt-profile-file.c',
    'cpt-profile.c',
    'cpt-request.c',
    'cpt-sandbox-process.c',
    'cpt-secrets.c',
    'cpt-token-source.c',
    'cpt-transport.c',
  ),
  dependencies: [store_dep, soup_dep, secret_dep],
)
net_dep = declare_dependency(link_with: net_lib, dependencies: [store_dep, soup_dep])
