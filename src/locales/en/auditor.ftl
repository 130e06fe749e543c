### What an auditor reads: the causes of a correction, verdicts judged again, and adoptions.

cause-event = Caused by event { $position }: { $what }, received { $day }.
cause-calculation = Caused by a later release of Kapacita, which has corrected the calculation.
cause-not-shown = Caused by a record of the operator that is not shown here.
event-point-reading-recorded = reading
event-point-reading-restated = restated reading
event-point-reading-confirmed = confirmation of readings
event-point-gaps-accepted = acceptance of gaps
event-retracted = retraction
event-office-rulebook-adopted = adoption of a rulebook

fault-statement-left-out = the closing at event { $position } left out the statement of point { $point } for { $month }
fault-correction-left-out = the run at event { $position } left out a correction of point { $point } for { $month }
fault-event-otherwise = event { $position } is not what its request would have recorded
fault-request-of-a-newer-revision = { $fault }; a newer Kapacita wrote it, so upgrade Kapacita
fault-details-missing = the details of party { $name } for event { $position } are missing, and the log does not say that they were forgotten
details-forgotten-later = The details of party { $name } for event { $position } are missing, as in an export of a moment before they were forgotten. Ask for a later export, which must show that.
verify-would-be-refused = event { $position } was accepted under revision { $revision }, and the rules refuse it: { $why }
verify-misjudged = Misjudged: { $request }
verify-misjudged-advice = A later release has changed the rules. These requests stand until you retract them, and only a hash that you noted earlier vouches for them.
verify-some-misjudged = { $count } misjudged. { verify-misjudged-advice }

book-not-adopted = rulebook { $name } is neither bundled, nor a file, nor adopted in this store; `rulebook list` shows those that there are
label-adoptions = Adopted rulebooks
value-as-bundled = as bundled
value-not-as-bundled = not as bundled
