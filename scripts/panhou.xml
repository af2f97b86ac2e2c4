<?xml version="1.0"?>
<!-- The nightly job for Windows's Task Scheduler. See docs/packages.md. -->
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo>
    <Description>Reconcile today's exchange files against captured execution reports</Description>
  </RegistrationInfo>
  <Triggers>
    <CalendarTrigger>
      <!-- Shanghai time, whatever the machine's zone. -->
      <StartBoundary>2026-01-05T17:00:00+08:00</StartBoundary>
      <ScheduleByWeek>
        <DaysOfWeek><Monday/><Tuesday/><Wednesday/><Thursday/><Friday/></DaysOfWeek>
        <WeeksInterval>1</WeeksInterval>
      </ScheduleByWeek>
    </CalendarTrigger>
  </Triggers>
  <Principals>
    <Principal id="Author">
      <LogonType>Password</LogonType>
      <RunLevel>LeastPrivilege</RunLevel>
    </Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <!-- A run that was missed is not made up: "today" would by then be another date. -->
    <StartWhenAvailable>false</StartWhenAvailable>
    <ExecutionTimeLimit>PT4H</ExecutionTimeLimit>
    <!-- The default, 7, also slows the disk. -->
    <Priority>5</Priority>
  </Settings>
  <Actions Context="Author">
    <!-- Task Scheduler keeps only the exit status, so cmd.exe adds what is printed to a log. -->
    <Exec>
      <Command>cmd.exe</Command>
      <Arguments>/d /c panhou.exe run incoming --date today --out reports --quiet --wait 2h &gt;&gt;panhou.log 2&gt;&amp;1</Arguments>
      <WorkingDirectory>C:\panhou</WorkingDirectory>
    </Exec>
  </Actions>
</Task>
