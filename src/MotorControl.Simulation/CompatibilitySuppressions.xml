<?xml version="1.0" encoding="utf-8"?>
<!-- An abstract record's hidden copy method has a narrower return type where the runtime allows one. See docs/platforms.md. -->
<Suppressions>
  <Suppression>
    <DiagnosticId>CP0005</DiagnosticId>
    <Target>M:MotorControl.Simulation.MotorSpec`1.{Clone}$</Target>
    <Left>lib/netstandard2.0/MotorControl.Simulation.dll</Left>
    <Right>lib/net10.0/MotorControl.Simulation.dll</Right>
  </Suppression>
  <Suppression>
    <DiagnosticId>CP0005</DiagnosticId>
    <Target>M:MotorControl.Simulation.Scenarios.DriveSpec`1.{Clone}$</Target>
    <Left>lib/netstandard2.0/MotorControl.Simulation.dll</Left>
    <Right>lib/net10.0/MotorControl.Simulation.dll</Right>
  </Suppression>
</Suppressions>
