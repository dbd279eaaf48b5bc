/* The service’s callbacks as notifications. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user-event.h"

G_BEGIN_DECLS

/* Locations in the section that are not users. No id has a colon. */
#define CPT_USERS_ARCHIVE_PREFIX "archive:"
#define CPT_USERS_NOTICES "notifications:"

/* Tells the agent of callbacks and of customers’ answers, whichever section is showing. */
void cpt_user_news_watch (GtkWidget *window, CptDesk *desk);

/* Returns: (transfer full): a sentence with no personal data. */
char *cpt_user_event_describe (CptUserEvent *event);

/* Returns: (transfer full): where in the section the event leads. */
char *cpt_user_event_locate (CptUserEvent *event);

G_END_DECLS
