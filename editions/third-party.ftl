<#-- A line for each library. The archive's list is the sorted union of several of these. -->
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version} - <#list library.licenses as licence>${(licence.name!"see")?replace("\\s+", " ", "r")}<#if licence.url?has_content> <${licence.url?trim}></#if><#sep>; </#list>
</#list>
