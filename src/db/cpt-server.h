/* A team's PostgreSQL, as one person reaches it. Its calls may come from any thread. */

#pragma once

#include <gio/gio.h>
#include <glib/gi18n.h>

G_BEGIN_DECLS

#define CPT_NOT_A_MEMBER N_ ("This login is not a member of the team. Ask the database’s owner to add it.")

/* An error that the schema's functions raise. A table of them ends with { NULL }. */
typedef struct
{
  const char *sqlstate;
  int code;            /* a CptErrorCode */
  const char *message; /* N_() */
} CptServerRefusal;

/* The texts are copied. */
typedef struct
{
  const char *url;
  const char *ca_file;              /* (nullable): trusted beside the system's authorities */
  const char *client_certificate;   /* (nullable): with its key */
  guint timeout_seconds;            /* for each answer */
  const char *environment;          /* which must be the database's */
  const char *folder;               /* the desk's own, on this computer */
  guint version;                    /* of the schema, which must be the database's */
  const CptServerRefusal *refusals; /* static */
} CptServerOptions;

#define CPT_TYPE_SERVER (cpt_server_get_type ())
G_DECLARE_FINAL_TYPE (CptServer, cpt_server, CPT, SERVER, GObject)

/* Connects only when it must. A wrong address is reported then. */
CptServer *cpt_server_new (const CptServerOptions *options);

/* Both: (nullable). What the server refuses is not sent again until this is next called. */
void cpt_server_set_login (CptServer *self, const char *login, const char *password);

G_END_DECLS
