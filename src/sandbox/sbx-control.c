/* The control routes that belong to no service. */

#include "sandbox/sbx-faults.h"
#include "sandbox/sbx-router.h"
#include "sandbox/sbx-server.h"

static void
add_fault (SbxRequest *request)
{
  const SbxServer *server = request->data;
  g_autoptr (GError) error = NULL;

  if (sbx_faults_add (server->faults, sbx_request_object (request), &error))
    sbx_reply_json (request, SOUP_STATUS_CREATED, server->faults);
  else
    sbx_reply_refusal (request, SOUP_STATUS_BAD_REQUEST, error->message);
}

static void
show_list (SbxRequest *request)
{
  sbx_reply_json (request, SOUP_STATUS_OK, (JsonNode *) request->data);
}

static void
clear_list (SbxRequest *request)
{
  json_node_take_array ((JsonNode *) request->data, json_array_new ());
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

static void
release (SbxRequest *request)
{
  sbx_server_release ((SbxServer *) request->data);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

static void
change_settings (SbxRequest *request)
{
  JsonNode *settings = request->sandbox->settings;
  JsonNode *changes = sbx_request_object (request);
  const char *url = cpt_json_get_string (changes, "callback-url");
  g_autoptr (GList) names = changes != NULL ? json_object_get_members (json_node_get_object (changes)) : NULL;

  if (url != NULL && !sbx_is_loopback_url (url))
    {
      sbx_reply_refusal (request, SOUP_STATUS_BAD_REQUEST, "Callbacks go only to this machine");
      return;
    }
  /* The number of statements belongs to the state. */
  for (GList *name = names; name != NULL; name = name->next)
    if (!json_object_has_member (json_node_get_object (settings), name->data) ||
        g_str_equal (name->data, "statements"))
      {
        sbx_reply_error (request, SOUP_STATUS_BAD_REQUEST, name->data, "No such setting");
        return;
      }
  for (GList *name = names; name != NULL; name = name->next)
    cpt_json_set (settings, name->data, cpt_json_copy (cpt_json_get (changes, name->data)));
  sbx_server_apply_settings ((SbxServer *) request->data);
  sbx_reply_json (request, SOUP_STATUS_OK, settings);
}

static void
list_people (SbxRequest *request)
{
  g_autoptr (JsonNode) people = cpt_json_new_array ();

  for (guint i = 0; i < SBX_N_KNOWN; i++)
    {
      const SbxPerson *person = sbx_world_get (request->sandbox->world, i);

      cpt_json_add (
          people,
          sbx_json (
              "{'user_id':%s,'name':%s,'email':%s,'phone':%s,'iban':%s,'originator':%s,'cardholder_id':%s}",
              person->user_id, person->name, person->email, person->e164, person->iban, person->originator,
              person->cardholder_id));
    }
  sbx_reply_json (request, SOUP_STATUS_OK, people);
}

void
sbx_server_control (SbxServer *self, SbxRequest *request)
{
  const SbxRoute routes[] = {
    { "POST", "/faults", add_fault, self },
    { "GET", "/faults", show_list, self->faults },
    { "DELETE", "/faults", clear_list, self->faults },
    { "GET", "/requests", show_list, self->log },
    { "DELETE", "/requests", clear_list, self->log },
    { "POST", "/release", release, self },
    { "POST", "/settings", change_settings, self },
    { "GET", "/people", list_people },
    { NULL },
  };

  if (g_strcmp0 (sbx_request_bearer (request), self->sandbox->secret) != 0)
    sbx_reply_error (request, SOUP_STATUS_UNAUTHORIZED, "401", "Control routes need the sandbox's secret");
  else if (request->service != NULL)
    sbx_router_serve (request);
  else
    sbx_router_run (request, routes, sbx_path_after (request->path, SBX_CONTROL));
}
