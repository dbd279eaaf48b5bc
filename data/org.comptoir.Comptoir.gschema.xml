<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.comptoir.Comptoir" path="/org/comptoir/Comptoir/">
    <!-- The key of a saved profile, "_sandbox", or "file:" and a path. -->
    <key name="profile" type="s"><default>''</default></key>
    <!-- For each window, the main one first: the position of the tab in view, and each tab's SECTION or SECTION/ID. -->
    <key name="windows" type="a(uas)"><default>[]</default></key>
    <!-- The widths, the columns and the folded lists that the agent chose, as integers. -->
    <key name="layout" type="a{sv}"><default>{}</default></key>
    <!-- fr, es or en; empty for the system's. -->
    <key name="language" type="s"><default>''</default></key>
    <key name="privacy" type="b"><default>false</default></key>
    <!-- How long drafts, notes, recent records and the details of payments are kept; 0 until they are erased. -->
    <key name="retention-days" type="u"><range min="0" max="36500"/><default>0</default></key>
    <key name="window-width" type="i"><default>1240</default></key>
    <key name="window-height" type="i"><default>760</default></key>
    <key name="window-maximized" type="b"><default>false</default></key>
  </schema>
</schemalist>
