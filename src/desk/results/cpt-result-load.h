/* One load of a topic, which may take several calls. */

#pragma once

#include "desk/cpt-desk.h"
#include "desk/results/cpt-result.h"
#include "desk/results/cpt-search-text.h"

G_BEGIN_DECLS

typedef struct _CptInquiry CptInquiry;

typedef struct
{
  const char *name;
  const char *title;    /* N_() */
  const char *location; /* where the rest can be found */
  CptServiceId service; /* that must be set up; CPT_N_SERVICES for none */
  gboolean is_remote;   /* it calls that service */
  gboolean merges;      /* leads to one location are one lead, and are not counted */
  CptTone tone;

  /* Makes the calls, through the cpt_inquiry_ functions. @clue: (nullable) */
  void (*ask) (CptInquiry *inquiry, CptDesk *desk, CptClue *clue);
  /* Optional: whether the topic can answer @clue; whether a record counts; a last touch to its lead. */
  gboolean (*applies) (CptClue *clue);
  gboolean (*keep) (gpointer record, CptClue *clue);
  void (*refine) (CptLead *lead, gpointer record);
  /* Optional. Returns: (transfer full): where all that answers @clue is listed. */
  char *(*locate_all) (CptClue *clue);
} CptTopic;

/* For its owner. */

/* A call has answered. The owner may stop the inquiry from here. */
typedef void (*CptInquiryNotify) (gpointer owner);

/* Keeps @n_leads leads, and reads no further in a service's list than @n_counted rows. @clue: (nullable).
 * @desk and @owner must last until it is stopped. Returns: (transfer full) */
CptInquiry *cpt_inquiry_new (CptDesk *desk, const CptTopic *topic, CptClue *clue, guint n_leads,
                             guint n_counted, CptInquiryNotify notify, gpointer owner);

/* With @probes_first, it fails rather than prompt for a credential. It may end before this returns. */
void cpt_inquiry_start (CptInquiry *self, gboolean probes_first);

/* Cancels what is under way, and never notifies again. @self: (transfer full) */
void cpt_inquiry_stop (CptInquiry *self);

gboolean cpt_inquiry_has_ended (CptInquiry *self);

/* Returns: (transfer full) (element-type CptLead): those found so far. */
GPtrArray *cpt_inquiry_dup_leads (CptInquiry *self);

/* Returns: -1 unless the service gave it, or every record was counted. */
gint64 cpt_inquiry_count (CptInquiry *self);

/* Returns: (nullable): the first failure among its calls. */
const GError *cpt_inquiry_get_error (CptInquiry *self);

/* Returns: (transfer none): when it began. */
GDateTime *cpt_inquiry_get_time (CptInquiry *self);

/* @error: (nullable) */
gboolean cpt_error_needs_sign_in (const GError *error);

/* For topics. */

/* Returns: (transfer full) (nullable): a record, or a GListModel of them. CPT_ERROR_NOT_FOUND means none. */
typedef gpointer (*CptInquiryFinish) (GAsyncResult *result, CptInquiry *inquiry, GError **error);

/* Returns: the user data for one call whose callback is cpt_inquiry_answered_cb(). */
gpointer cpt_inquiry_expect (CptInquiry *self, CptInquiryFinish finish);
void cpt_inquiry_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data);

/* A harmless request that fails rather than prompt for a credential, as the services' lists would. Finish
 * with cpt_client_fetch_finish(). */
void cpt_inquiry_probe (CptInquiry *self, CptServiceId service, GAsyncReadyCallback callback,
                        gpointer user_data);

/* @list: (transfer full): not started. */
void cpt_inquiry_read (CptInquiry *self, CptPagedList *list);

/* For what is at hand. @error: (nullable): why @records may be incomplete. */
void cpt_inquiry_add (CptInquiry *self, GListModel *records, const GError *error);

/* Each returns (transfer none). */
CptDesk *cpt_inquiry_get_desk (CptInquiry *self);
CptClue *cpt_inquiry_get_clue (CptInquiry *self);
GCancellable *cpt_inquiry_get_cancellable (CptInquiry *self);

/* The finish of the library's calls. */
gpointer cpt_inquiry_finish_library (GAsyncResult *result, CptInquiry *inquiry, GError **error);

G_END_DECLS
