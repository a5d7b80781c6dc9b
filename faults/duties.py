"""The duties, and the kinds of open item, that this package knows by name."""

# Each of these two names a kind of open item, and the duty that opens it.
FAULT = "fault"
ALARM = "hot-box-alarm"

CALL = "fault-call"
FURTHER_REPORT = "fault-report"
UPDATE = "fault-update"
ATTACHMENT = "fault-attachment"
RESTORED = "fault-restored"
LIFTED = "restriction-lifted"
EXAMINED = "vehicle-examined"

# The kind of item that a restoration may leave open.
RESTRICTION = "fault-restriction"
