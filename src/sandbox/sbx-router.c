#include "sandbox/sbx-router.h"

const char *
sbx_path_after (const char *path, const char *prefix)
{
  const char *rest = g_str_has_prefix (path, prefix) ? path + strlen (prefix) : NULL;

  return rest != NULL && (*rest == '/' || *rest == '\0') ? rest : NULL;
}

const SbxService *
sbx_router_find_service (const char *path)
{
  const char *control = sbx_path_after (path, SBX_CONTROL);

  for (const SbxService *const *service = sbx_services; *service != NULL; service++)
    if (control != NULL ? *control != '\0' && sbx_path_after (control + 1, (*service)->name) != NULL
                        : sbx_path_after (path, (*service)->base) != NULL)
      return *service;
  return NULL;
}

static gboolean
match (SbxRequest *request, const char *pattern, char **segments)
{
  g_auto (GStrv) wanted = g_strsplit (pattern, "/", -1);
  gboolean any_case = request->service != NULL && request->service->ignores_case;
  guint n_params = 0;

  if (g_strv_length (wanted) != g_strv_length (segments))
    return FALSE;
  for (guint i = 0; wanted[i] != NULL; i++)
    if (g_str_equal (wanted[i], "*") && n_params < SBX_MAX_PARAMS)
      {
        char **param = &request->params[n_params++];

        g_free (*param);
        *param = g_uri_unescape_segment (segments[i], NULL, NULL);
        if (cpt_text_is_empty (*param) || !g_utf8_validate (*param, -1, NULL))
          return FALSE;
      }
    else if ((any_case ? g_ascii_strcasecmp (wanted[i], segments[i]) : strcmp (wanted[i], segments[i])) != 0)
      return FALSE;
  return TRUE;
}

void
sbx_router_run (SbxRequest *request, const SbxRoute *routes, const char *path)
{
  g_autofree char *trimmed = g_strndup (path, strlen (path) - g_str_has_suffix (path, "/"));
  g_auto (GStrv) segments = g_strsplit (trimmed, "/", -1);
  guint status = SOUP_STATUS_NOT_FOUND;

  for (const SbxRoute *route = routes; route != NULL && route->method != NULL; route++)
    {
      if (!match (request, route->pattern, segments))
        continue;
      if (g_str_equal (route->method, request->method))
        {
          request->data = route->data;
          route->handle (request);
          return;
        }
      status = SOUP_STATUS_METHOD_NOT_ALLOWED;
    }
  sbx_reply_refusal (request, status,
                     status == SOUP_STATUS_NOT_FOUND ? "No such route" : "Method not allowed");
}

static void
wake (SbxSandbox *sandbox, const SbxService *service)
{
  if (service->seed != NULL && !sbx_store_has (sandbox->store, "seeded", service->name))
    {
      g_autoptr (JsonNode) done = cpt_json_new_boolean (TRUE);

      service->seed (sandbox);
      sbx_store_put (sandbox->store, "seeded", service->name, done);
    }
  if (service->tick != NULL)
    service->tick (sandbox);
}

static gboolean
authorize (SbxRequest *request)
{
  if (request->service->authorize != NULL)
    return request->service->authorize (request);
  return sbx_request_require_token (request);
}

void
sbx_router_serve (SbxRequest *request)
{
  const SbxService *service = request->service;
  const char *control = sbx_path_after (request->path, SBX_CONTROL);

  if (service == NULL)
    {
      sbx_reply_refusal (request, SOUP_STATUS_NOT_FOUND, "No such service");
      return;
    }
  sbx_store_begin (request->store);
  wake (request->sandbox, service);
  if (control != NULL)
    sbx_router_run (request, service->controls, sbx_path_after (control + 1, service->name));
  else if (authorize (request))
    sbx_router_run (request, service->routes, sbx_path_after (request->path, service->base));
  sbx_store_commit (request->store);
}

void
sbx_router_tick (SbxSandbox *sandbox)
{
  sbx_store_begin (sandbox->store);
  for (const SbxService *const *service = sbx_services; *service != NULL; service++)
    if ((*service)->tick != NULL)
      wake (sandbox, *service);
  sbx_store_commit (sandbox->store);
}
