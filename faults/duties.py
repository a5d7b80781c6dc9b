"""The duties, and the kinds of open item, that this package knows by name."""

# It names a kind of open item, and the duty that opens it.
FAULT = "fault"

CALL = "fault-call"
FURTHER_REPORT = "fault-report"
UPDATE = "fault-update"
ATTACHMENT = "fault-attachment"
RESTORED = "fault-restored"
LIFTED = "restriction-lifted"

# The kind of item that a restoration may leave open.
RESTRICTION = "fault-restriction"
