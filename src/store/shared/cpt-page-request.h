/* The data of a job that reads one page of a list. */

#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

typedef struct
{
  gpointer query; /* an object */
  char *cursor;   /* (nullable) */
} CptPageRequest;

/* @cursor: (nullable). Returns: (transfer full) */
CptPageRequest *cpt_page_request_new (gpointer query, const char *cursor);
void cpt_page_request_free (gpointer data);

G_END_DECLS
