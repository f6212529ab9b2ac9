<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up program, with only the parts of an APT file that Longrange reads. -->
<JwstProposal xmlns="http://www.stsci.edu/JWST/APT" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <ProposalInformation>
    <Title>The disk of Beta Pictoris</Title>
    <ProposalID>9001</ProposalID>
    <Cycle>6</Cycle>
  </ProposalInformation>
  <Targets>
    <Target xsi:type="FixedTargetType">
      <Number>1</Number>
      <TargetName>BETA-PIC</TargetName>
      <EquatorialCoordinates Value="05 47 17.09 -51 03 59.4"/>
    </Target>
    <Target xsi:type="FixedTargetType">
      <Number>2</Number>
      <TargetName>ALPHA-PIC</TargetName>
      <EquatorialCoordinates Value="06 48 11.45 -61 56 29.0"/>
    </Target>
  </Targets>
  <DataRequests>
    <ObservationGroup>
      <Observation>
        <Number>1</Number>
        <TargetID>1 BETA-PIC</TargetID>
        <Template><MiriCoron/></Template>
        <ScienceDuration>3600</ScienceDuration>
        <SpecialRequirements>
          <OrientRange OrientMin="20 Degrees" OrientMax="45 Degrees"/>
          <NoParallel/>
        </SpecialRequirements>
        <Visit Number="1"/>
      </Observation>
      <Observation>
        <Number>2</Number>
        <TargetID>1 BETA-PIC</TargetID>
        <Template><MiriCoron/></Template>
        <ScienceDuration>3600</ScienceDuration>
        <Visit Number="1"/>
      </Observation>
      <Observation>
        <Number>3</Number>
        <TargetID>2 ALPHA-PIC</TargetID>
        <Template><MiriCoron/></Template>
        <ScienceDuration>1800</ScienceDuration>
        <Visit Number="1"/>
      </Observation>
      <Observation>
        <Number>4</Number>
        <TargetID>1 BETA-PIC</TargetID>
        <Template><NircamImaging/></Template>
        <ScienceDuration>4000</ScienceDuration>
        <SpecialRequirements>
          <GroupVisitsWithin><Interval>53.0 Days</Interval></GroupVisitsWithin>
          <SamePAVisits/>
        </SpecialRequirements>
        <Visit Number="1"/>
        <Visit Number="2"/>
      </Observation>
    </ObservationGroup>
  </DataRequests>
  <LinkingRequirements>
    <GroupWithinLink Sequence="true" NonInterruptible="true">
      <Observation>Roll 1 (Obs 1)</Observation>
      <Observation>Roll 2 (Obs 2)</Observation>
      <Observation>Reference (Obs 3)</Observation>
    </GroupWithinLink>
    <OrientFromLink Mode="Aperture" PrimaryObs="Roll 2 (Obs 2)" OrientFromObs="Roll 1 (Obs 1)"
      MinAngle="10 Degrees" MaxAngle="14 Degrees"/>
    <AfterObservationLink PrimaryObs="Mosaic (Obs 4)" AfterObs="Roll 2 (Obs 2)"
      MinInterval="30 Days" MaxInterval=""/>
  </LinkingRequirements>
</JwstProposal>
