<?xml version="1.0" encoding="UTF-8"?>
<visitStatusReport observatory="HST" id="90210">
  <title>Étoiles doubles</title>
  <visit visit="01">
    <status>Archived</status>
    <startTime>Sep 14, 2027 04:30:00</startTime>
    <endTime>Sep 14, 2027 07:01:12</endTime>
  </visit>
  <visit visit="2">
    <status>Scheduling</status>
    <planWindow>Nov 1, 2027 - Nov 3, 2027 (2027.305 - 2027.307)</planWindow>
    <planWindow>Aug 5, 2027 - Sep 24, 2027 (2027.217 - 2027.267)</planWindow>
  </visit>
  <visit visit="03">
    <status>Failed</status>
    <startTime>Sep 15, 2027 01:00:00</startTime>
  </visit>
  <visit visit="04"><status>Withdrawn</status></visit>
  <visit visit="05">
    <status>Scheduled</status>
    <startTime>Sep 30, 2027 23:10:00</startTime>
  </visit>
  <visit visit="06">
    <status>Implementation</status>
    <planWindow>Not yet assigned</planWindow>
  </visit>
</visitStatusReport>
