/* All that the rest of Comptoir knows of a service. Each has one, in its own folder: see docs/extending.md.
 */

#pragma once

#include "desk/cpt-service-data.h"
#include "desk/results/cpt-result-source.h"

G_BEGIN_DECLS

/* A kind of change, as the journal names it. A table of them ends with { NULL }. */
typedef struct
{
  const char *word;
  const char *label;        /* N_() */
  const char *when_unknown; /* (nullable) N_(): replaces the usual explanation of an unknown outcome */
} CptAction;

/* A line of Ctrl+K. A table of them ends with { NULL }. */
typedef struct
{
  const char *title;    /* N_() */
  guint rank;           /* the lowest comes first */
  CptServiceId service; /* that must be set up; CPT_N_SERVICES for none */
  const char *location; /* (nullable): opened first */
  const char *action;   /* (nullable): of the window */
} CptCommand;

/* Brings sample data from the embedded sandbox into a new desk. It stops when the desk closes, and may be run
 * again after a failure. */
typedef struct
{
  const char *name; /* of the marker that says it has run */
  void (*start) (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);
  gboolean (*finish) (GAsyncResult *result, GError **error);
} CptSampleStep;

/* Each member after get_client_type is (nullable). */
typedef struct
{
  CptServiceInfo info;
  GType (*get_client_type) (void);

  const CptServiceData *data;

  const CptAction *actions;
  /* Where the window shows the target of @entry, after "NAME/". Returns: (transfer full) (nullable) */
  char *(*locate_target) (CptJournalEntry *entry);
  /* The record type that has the fields which @entry changed, or G_TYPE_INVALID. */
  GType (*get_record_type) (CptJournalEntry *entry);

  const CptResultSource *search_sources;
  const CptResultSource *inbox_sources;
  const CptCommand *commands; /* beside the one that opens its section */
  const CptSampleStep *samples;
} CptServiceDescriptor;

/* A profile's services are the "info" of descriptors. Returns: (transfer none) */
static inline const CptServiceDescriptor *
cpt_profile_get_descriptor (CptProfile *profile, CptServiceId service)
{
  return (const CptServiceDescriptor *) cpt_profile_get_service (profile, service);
}

/* The locate_target of a section that opens a record by its id alone. */
static inline char *
cpt_locate_target_by_id (CptJournalEntry *entry)
{
  return g_strdup (cpt_record_get_text (entry, "target"));
}

G_END_DECLS
