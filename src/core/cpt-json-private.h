#pragma once

/* An exact number is held as a string behind this noncharacter (U+FDD0), which text never keeps. */
#define CPT_JSON_NUMBER_MARK "\xEF\xB7\x90"
#define CPT_JSON_NUMBER_MARK_SIZE (sizeof CPT_JSON_NUMBER_MARK - 1)

/* A value costs some hundred bytes of tree, so the size limit alone would let "[0,0,0…" take gigabytes. */
#define CPT_JSON_MAX_VALUES 3000000
