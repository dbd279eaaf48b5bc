#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define CPT_ERROR (cpt_error_quark ())

/* Every message in this domain is translated and fit to show. */
typedef enum
{
  CPT_ERROR_USAGE,       /* a wrong command line */
  CPT_ERROR_UNCONFIRMED, /* allowed, once the agent confirms it */
  CPT_ERROR_INVALID,     /* refused by a check made here */
  CPT_ERROR_REFUSED,     /* refused by the service, which did nothing */
  CPT_ERROR_NOT_FOUND,
  CPT_ERROR_CONFLICT,   /* someone else changed the record meanwhile */
  CPT_ERROR_SIGN_IN,    /* a credential is missing or was refused */
  CPT_ERROR_EXPIRED,    /* a token that can be renewed without the agent */
  CPT_ERROR_NOT_SET_UP, /* the profile lacks this service or one of its keys */
  CPT_ERROR_UNREADABLE, /* a reply or a file */
  CPT_ERROR_AMBIGUOUS,  /* a file that can be read once the agent has answered a question */
  CPT_ERROR_TOO_LARGE,
  CPT_ERROR_STORAGE,
  CPT_ERROR_UNTRUSTED,       /* the server's certificate */
  CPT_ERROR_UNREACHABLE,     /* no answer, or one that says to come back later */
  CPT_ERROR_OUTCOME_UNKNOWN, /* a change may or may not have been made */
  CPT_ERROR_RIVAL,           /* an unsettled change stands in the way */
  CPT_ERROR_FORBIDDEN,       /* to this login, or to its role in the team */
  CPT_ERROR_HELD,            /* a change waits for a second person, and nothing was sent */
} CptErrorCode;

/* What an error can carry beside its message. */
typedef enum
{
  CPT_DETAIL_FIELD, /* the property at fault */
  CPT_DETAIL_HTTP_STATUS,
  CPT_DETAIL_SERVICE_CODE,
  CPT_DETAIL_SERVICE_TEXT,
  CPT_DETAIL_CORRELATION_ID,
  CPT_DETAIL_JOURNAL_ENTRY,
  CPT_DETAIL_SECRET,      /* the name of the refused credential */
  CPT_DETAIL_RETRY_AFTER, /* the seconds that a 429 asks to wait; absent when it does not say */
  CPT_DETAIL_APPROVAL,    /* the id of the request for a second person */
  CPT_N_DETAILS,
} CptErrorDetail;

GQuark cpt_error_quark (void);

/* Sets @error and returns FALSE, so that a check fails in one statement. */
gboolean cpt_fail (GError **error, CptErrorCode code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Does nothing when @error is NULL or of another domain. @value: (nullable): empty is none too. */
void cpt_error_set_detail (GError *error, CptErrorDetail detail, const char *value);

/* Returns: (nullable) */
const char *cpt_error_get_detail (const GError *error, CptErrorDetail detail);

/* Ends the message of @error with that sentence. */
void cpt_error_say_nothing_was_sent (GError *error);

/* Returns: (transfer full) (nullable): one labelled line for each technical detail. */
char *cpt_error_describe_details (const GError *error);

/* @error: (nullable) */
gboolean cpt_error_is_cancelled (const GError *error);

/* Whether signing in could mend @error (nullable). */
gboolean cpt_error_needs_sign_in (const GError *error);

/* Whether @error (nullable) is a 429, from a service or its token server. Nothing was done. */
gboolean cpt_error_is_throttled (const GError *error);

G_END_DECLS
