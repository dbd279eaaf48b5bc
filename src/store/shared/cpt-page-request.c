#include "store/shared/cpt-page-request.h"

CptPageRequest *
cpt_page_request_new (gpointer query, const char *cursor)
{
  const CptPageRequest request = { g_object_ref (query), g_strdup (cursor) };

  return g_memdup2 (&request, sizeof request);
}

void
cpt_page_request_free (gpointer data)
{
  CptPageRequest *request = data;

  g_object_unref (request->query);
  g_free (request->cursor);
  g_free (request);
}
