/* What one topic found: a card of Today, or a group of a search. It loads and fails alone.
 *
 * Signal "changed": a load began or ended, or leads arrived. */

#pragma once

#include "tasks/cpt-desk.h"
#include "tasks/findings/cpt-clue.h"
#include "tasks/findings/cpt-lead.h"

G_BEGIN_DECLS

/* One load of a topic, which may take several calls. */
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

typedef enum
{
  CPT_ASKING_QUIETLY, /* fails with CPT_ERROR_SIGN_IN rather than prompt */
  CPT_ASKING_BRISKLY, /* the same, but trusts a sign-in that served the load before */
  CPT_ASKING_OPENLY,  /* the agent may be asked to sign in */
} CptAsking;

#define CPT_TYPE_FINDINGS (cpt_findings_get_type ())
G_DECLARE_FINAL_TYPE (CptFindings, cpt_findings, CPT, FINDINGS, GObject)

/* @topics: static, ending with { NULL }. Each keeps @n_leads leads, and reads no further in a service's list
 * than @n_counted rows. Returns: (transfer full) (element-type CptFindings): those that @desk is set up for.
 */
GPtrArray *cpt_findings_new_for_topics (CptDesk *desk, const CptTopic *topics, guint n_leads,
                                        guint n_counted);

/* Replaces a load that is under way. With a @clue (nullable), leads show as they arrive; without, the earlier
 * ones stay until the load ends. */
void cpt_findings_load (CptFindings *self, CptClue *clue, CptAsking asking);

/* Stops loading and forgets everything, without a signal. */
void cpt_findings_clear (CptFindings *self);

const CptTopic *cpt_findings_get_topic (CptFindings *self);
gboolean cpt_findings_is_loading (CptFindings *self);

/* Returns: (transfer none) (element-type CptLead): replaced by a new array only when they differ. */
GPtrArray *cpt_findings_get_leads (CptFindings *self);

/* Returns: -1 unless the service gave it, or every record was counted. */
gint64 cpt_findings_get_count (CptFindings *self);

/* Returns: (nullable): why the latest load failed, in whole or in part. */
const GError *cpt_findings_get_error (CptFindings *self);

/* Returns: (transfer none) (nullable): when the latest load that has ended began. */
GDateTime *cpt_findings_get_time (CptFindings *self);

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
