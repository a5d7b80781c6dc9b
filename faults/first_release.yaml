# Rulebooks written for release 1.0.0 have no `alarm_sheet`. They used these duty names instead.
hot-box-alarm: alarm
vehicle-examined: findings
