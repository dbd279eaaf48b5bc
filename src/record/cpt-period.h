#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* The days "from" and "to", inclusive. Either may be left open. */
#define CPT_TYPE_PERIOD (cpt_period_get_type ())
CPT_DECLARE_RECORD (CptPeriod, cpt_period, PERIOD)

/* The periods that have a name, such as "yesterday". */
extern const CptChoice cpt_period_names[];

/* @name: (nullable). Returns: FALSE, leaving the days alone, when it is none of them. */
gboolean cpt_period_resolve (const char *name, CptDate today, CptDate *from, CptDate *to);

/* Returns: (transfer full) (nullable): NULL when both ends are open. */
char *cpt_period_format (CptPeriod *self);

G_END_DECLS
