net_sources = files(
  'cpt-call.c',
  'cpt-client.c',
  'cpt-exchange.c',
  'cpt-institution.c',
  'cpt-keyring.c',
  'cpt-listener.c',
  'cpt-mtom.c',
  'cpt-profile-file.c',
  'cpt-profile.c',
  'cpt-profiles.c',
  'cpt-reply.c',
  'cpt-request.c',
  'cpt-sandbox-process.c',
  'cpt-secrets.c',
  'cpt-soap.c',
  'cpt-throttle.c',
  'cpt-token-source.c',
  'cpt-transport.c',
  'cpt-url.c',
  'cpt-web-proxy.c',
)

net_lib = static_library('cpt-net', net_sources, c_pch: pch['soup'], dependencies: [store_dep, soup_dep, secret_dep])
net_dep = declare_dependency(link_with: net_lib, dependencies: [store_dep, soup_dep])
