// Compiles a kernel's SPIR-V with the only Vulkan driver on offer, and prints that compiler's statistics as
// JSON. Mesa's RADV needs no hardware for this when RADV_FORCE_FAMILY names a GPU.
// usage: radeon FILE
#include <stdio.h>
#include <string.h>
#include <vulkan/vulkan.h>

#define CHECK(call) if ((call) < 0) return fprintf(stderr, "%s failed\n", #call), 1
#define INFO(type, name, ...) (&(type){.sType = VK_STRUCTURE_TYPE_##name, __VA_ARGS__})

enum { OP_ENTRY_POINT = 15, OP_EXECUTION_MODE = 16, MAXIMALLY_RECONVERGES = 6023 };
enum { HEADER_WORDS = 5, BINDINGS = 4, MOST_STATISTICS = 64 };
static uint32_t code[1 << 24];

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  size_t bytes = fread(code, 1, sizeof code, file);
  const uint32_t *entry = NULL;
  for (uint32_t *op = code + HEADER_WORDS; op < code + bytes / 4; op += *op >> 16) {
    if ((*op & 0xffff) == OP_ENTRY_POINT) entry = op;
    // Older drivers do not know this mode, and no kernel depends on it.
    if ((*op & 0xffff) == OP_EXECUTION_MODE && op[2] == MAXIMALLY_RECONVERGES) {
      bytes -= 3 * sizeof *op;
      memmove(op, op + 3, bytes - (op - code) * sizeof *op);
    }
  }

  VkInstance instance;
  VkPhysicalDevice physical;
  VkDevice device;
  uint32_t count = 1;
  const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
  VkApplicationInfo *application = INFO(VkApplicationInfo, APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_2);
  CHECK(vkCreateInstance(INFO(VkInstanceCreateInfo, INSTANCE_CREATE_INFO, .pApplicationInfo = application), NULL,
                         &instance));
  CHECK(vkEnumeratePhysicalDevices(instance, &count, &physical));
  CHECK(vkCreateDevice(
      physical, INFO(VkDeviceCreateInfo, DEVICE_CREATE_INFO, .enabledExtensionCount = 1, .ppEnabledExtensionNames = &extension),
      NULL, &device));

  VkDescriptorSetLayoutBinding bindings[BINDINGS];
  for (int i = 0; i < BINDINGS; i++) {
    VkDescriptorType type = i == 0 ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    bindings[i] = (VkDescriptorSetLayoutBinding){i, type, 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL};
  }
  VkDescriptorSetLayout set;
  VkComputePipelineCreateInfo *compute =
      INFO(VkComputePipelineCreateInfo, COMPUTE_PIPELINE_CREATE_INFO, .flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR,
           .stage = *INFO(VkPipelineShaderStageCreateInfo, PIPELINE_SHADER_STAGE_CREATE_INFO,
                          .stage = VK_SHADER_STAGE_COMPUTE_BIT, .pName = (const char *)(entry + 3)));
  VkPipeline pipeline;
  CHECK(vkCreateDescriptorSetLayout(
      device, INFO(VkDescriptorSetLayoutCreateInfo, DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = BINDINGS, .pBindings = bindings),
      NULL, &set));
  CHECK(vkCreatePipelineLayout(
      device, INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1, .pSetLayouts = &set), NULL,
      &compute->layout));
  CHECK(vkCreateShaderModule(device, INFO(VkShaderModuleCreateInfo, SHADER_MODULE_CREATE_INFO, .codeSize = bytes, .pCode = code),
                             NULL, &compute->stage.module));
  CHECK(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, compute, NULL, &pipeline));

  VkPipelineExecutableStatisticKHR statistics[MOST_STATISTICS] = {0};
  for (int i = 0; i < MOST_STATISTICS; i++) statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
  PFN_vkGetPipelineExecutableStatisticsKHR read =
      (PFN_vkGetPipelineExecutableStatisticsKHR)vkGetDeviceProcAddr(device, "vkGetPipelineExecutableStatisticsKHR");
  count = MOST_STATISTICS;
  CHECK(read(device, INFO(VkPipelineExecutableInfoKHR, PIPELINE_EXECUTABLE_INFO_KHR, .pipeline = pipeline), &count, statistics));
  for (uint32_t i = 0; i < count; i++) {
    printf("%s\"%s\": %llu", i ? ", " : "{", statistics[i].name, (unsigned long long)statistics[i].value.u64);
  }
  puts("}");
}
