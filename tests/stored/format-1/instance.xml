<?xml version='1.0' encoding='UTF-8'?>
<Instance>
  <MetaData>
    <InstanceName>Stored</InstanceName>
  </MetaData>
  <Structure>
    <Format leagueIds="0">
      <numberRoundRobin>2</numberRoundRobin>
      <compactness>C</compactness>
      <gameMode>P</gameMode>
    </Format>
    <AdditionalGames />
  </Structure>
  <ObjectiveFunction>
    <Objective>SC</Objective>
  </ObjectiveFunction>
  <Data>
    <Distances />
    <COEWeights />
    <Costs />
  </Data>
  <Resources>
    <TeamGroups />
    <LeagueGroups />
    <Leagues>
      <league id="0" name="A" />
    </Leagues>
    <Teams>
      <team id="0" league="0" name="B" teamGroups="" />
      <team id="1" league="0" name="C" teamGroups="" />
      <team id="2" league="0" name="D" teamGroups="" />
      <team id="3" league="0" name="E" teamGroups="" />
    </Teams>
    <SlotGroups />
    <Slots>
      <slot id="0" name="Slot 0" />
      <slot id="1" name="Slot 1" />
      <slot id="2" name="Slot 2" />
      <slot id="3" name="Slot 3" />
      <slot id="4" name="Slot 4" />
      <slot id="5" name="Slot 5" />
    </Slots>
  </Resources>
  <Constraints>
    <BasicConstraints />
    <CapacityConstraints>
      <CA1 max="0" min="0" mode="H" penalty="1" slots="0" teams="0" type="HARD" />
    </CapacityConstraints>
    <GameConstraints />
    <BreakConstraints>
      <BR2 homeMode="HA" intp="0" mode2="LEQ" penalty="1" slots="0;1;2;3;4;5" teams="0;1;2;3" type="SOFT" />
    </BreakConstraints>
    <FairnessConstraints />
    <SeparationConstraints />
  </Constraints>
</Instance>
