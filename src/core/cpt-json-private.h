#pragma once

/* An exact number is held as a string behind this noncharacter (U+FDD0), which text never keeps. */
#define CPT_JSON_NUMBER_MARK "\xEF\xB7\x90"
#define CPT_JSON_NUMBER_MARK_SIZE (sizeof CPT_JSON_NUMBER_MARK - 1)
