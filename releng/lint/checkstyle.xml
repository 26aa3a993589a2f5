<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules catch mistakes, and code that has outgrown its file or method. -->
<module name="Checker">
	<property name="charset" value="UTF-8"/>
	<module name="FileLength"><property name="max" value="500"/></module>
	<module name="TreeWalker">
		<module name="AvoidStarImport"/>
		<module name="UnusedImports"/>
		<module name="UnusedLocalVariable"/>
		<module name="NeedBraces"/>
		<module name="EmptyCatchBlock"/>
		<module name="EqualsHashCode"/>
		<module name="FallThrough"/>
		<module name="MissingOverride"/>
		<module name="ModifierOrder"/>
		<module name="OneStatementPerLine"/>
		<module name="MultipleVariableDeclarations"/>
		<module name="OneTopLevelClass"/>
		<module name="SimplifyBooleanExpression"/>
		<module name="SimplifyBooleanReturn"/>
		<module name="StringLiteralEquality"/>
		<module name="ConstantName"/>
		<module name="MemberName"/>
		<module name="MethodName"/>
		<module name="LocalVariableName"/>
		<module name="TypeName"/>
		<module name="MethodLength"><property name="max" value="70"/></module>
		<module name="ParameterNumber"><property name="max" value="7"/></module>
		<module name="NestedIfDepth"><property name="max" value="3"/></module>
		<module name="TodoComment"><property name="format" value="TODO|FIXME"/></module>
		<module name="RegexpSinglelineJava">
			<property name="format" value="\.printStackTrace\(\)"/>
			<property name="message" value="Users never see a stack trace: report a diagnostic."/>
		</module>
	</module>
</module>
