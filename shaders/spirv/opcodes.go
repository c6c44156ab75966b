package spirv

// opcode is an instruction's number in the SPIR-V specification.
type opcode uint16

const (
	opExtension                  opcode = 10
	opExtInstImport              opcode = 11
	opExtInst                    opcode = 12
	opMemoryModel                opcode = 14
	opEntryPoint                 opcode = 15
	opExecutionMode              opcode = 16
	opCapability                 opcode = 17
	opTypeVoid                   opcode = 19
	opTypeBool                   opcode = 20
	opTypeInt                    opcode = 21
	opTypeFloat                  opcode = 22
	opTypeVector                 opcode = 23
	opTypeImage                  opcode = 25
	opTypeSampledImage           opcode = 27
	opTypeArray                  opcode = 28
	opTypeRuntimeArray           opcode = 29
	opTypeStruct                 opcode = 30
	opTypePointer                opcode = 32
	opTypeFunction               opcode = 33
	opConstantTrue               opcode = 41
	opConstantFalse              opcode = 42
	opConstant                   opcode = 43
	opConstantComposite          opcode = 44
	opConstantNull               opcode = 46
	opFunction                   opcode = 54
	opFunctionEnd                opcode = 56
	opVariable                   opcode = 59
	opLoad                       opcode = 61
	opStore                      opcode = 62
	opAccessChain                opcode = 65
	opDecorate                   opcode = 71
	opMemberDecorate             opcode = 72
	opVectorShuffle              opcode = 79
	opCompositeConstruct         opcode = 80
	opCompositeExtract           opcode = 81
	opImageSampleImplicitLod     opcode = 87
	opImageSampleExplicitLod     opcode = 88
	opImageSampleDrefImplicitLod opcode = 89
	opImageSampleDrefExplicitLod opcode = 90
	opImageFetch                 opcode = 95
	opImage                      opcode = 100
	opImageQuerySizeLod          opcode = 103
	opConvertFToU                opcode = 109
	opConvertFToS                opcode = 110
	opConvertSToF                opcode = 111
	opConvertUToF                opcode = 112
	opBitcast                    opcode = 124
	opSNegate                    opcode = 126
	opFNegate                    opcode = 127
	opIAdd                       opcode = 128
	opFAdd                       opcode = 129
	opISub                       opcode = 130
	opFSub                       opcode = 131
	opIMul                       opcode = 132
	opFMul                       opcode = 133
	opSDiv                       opcode = 135
	opFDiv                       opcode = 136
	opDot                        opcode = 148
	opAny                        opcode = 154
	opAll                        opcode = 155
	opLogicalEqual               opcode = 164
	opLogicalNotEqual            opcode = 165
	opLogicalOr                  opcode = 166
	opLogicalAnd                 opcode = 167
	opLogicalNot                 opcode = 168
	opSelect                     opcode = 169
	opIEqual                     opcode = 170
	opINotEqual                  opcode = 171
	opSLessThan                  opcode = 177
	opSLessThanEqual             opcode = 179
	opFOrdEqual                  opcode = 180
	opFUnordNotEqual             opcode = 183
	opFOrdLessThan               opcode = 184
	opFOrdLessThanEqual          opcode = 188
	opShiftRightLogical          opcode = 194
	opBitwiseOr                  opcode = 197
	opBitwiseAnd                 opcode = 199
	opNot                        opcode = 200
	opDPdx                       opcode = 207
	opDPdy                       opcode = 208
	opDPdxFine                   opcode = 210
	opDPdyFine                   opcode = 211
	opPhi                        opcode = 245
	opLoopMerge                  opcode = 246
	opSelectionMerge             opcode = 247
	opLabel                      opcode = 248
	opBranch                     opcode = 249
	opBranchConditional          opcode = 250
	opKill                       opcode = 252
	opReturn                     opcode = 253
	opUnreachable                opcode = 255
)

// The functions of GLSL.std.450.
const (
	glslAbs            literal = 4
	glslSign           literal = 6
	glslFloor          literal = 8
	glslCeil           literal = 9
	glslFract          literal = 10
	glslSin            literal = 13
	glslCos            literal = 14
	glslTan            literal = 15
	glslAsin           literal = 16
	glslAcos           literal = 17
	glslAtan           literal = 18
	glslAtan2          literal = 25
	glslPow            literal = 26
	glslExp            literal = 27
	glslLog            literal = 28
	glslExp2           literal = 29
	glslLog2           literal = 30
	glslSqrt           literal = 31
	glslInverseSqrt    literal = 32
	glslMin            literal = 37
	glslMax            literal = 40
	glslClamp          literal = 43
	glslMix            literal = 46
	glslPackUnorm4x8   literal = 55
	glslUnpackUnorm4x8 literal = 64
)

// Decorations.
const (
	decorationBlock         literal = 2
	decorationBufferBlock   literal = 3
	decorationArrayStride   literal = 6
	decorationBuiltIn       literal = 11
	decorationNoPerspective literal = 13
	decorationFlat          literal = 14
	decorationInvariant     literal = 18
	decorationLocation      literal = 30
	decorationBinding       literal = 33
	decorationDescriptorSet literal = 34
	decorationOffset        literal = 35
	decorationNoContraction literal = 42
)

// Built-in variables.
const (
	builtInPosition     literal = 0
	builtInPointSize    literal = 1
	builtInClipDistance literal = 3
	builtInFragCoord    literal = 15
	builtInPointCoord   literal = 16
	builtInFrontFacing  literal = 17
	builtInSampleMask   literal = 20
	builtInVertexIndex  literal = 42
	builtInFragDepth    literal = 22
)

// Storage classes.
const (
	storageUniformConstant literal = 0
	storageInput           literal = 1
	storageUniform         literal = 2
	storageOutput          literal = 3
	storageFunction        literal = 7
	storagePushConstant    literal = 9
)

// Image operands.
const (
	imageBias   literal = 0x01
	imageLod    literal = 0x02
	imageGrad   literal = 0x04
	imageSample literal = 0x40
)

// Settings of the module as a whole.
const (
	magicNumber                         = 0x07230203
	version1                            = 0x00010000
	capabilityShader            literal = 1
	capabilityClipDistance      literal = 32
	capabilityImageQuery        literal = 50
	capabilityDerivativeControl literal = 51
	capabilityRoundingRTE       literal = 4467
	addressingLogical           literal = 0
	memoryGLSL450               literal = 1
	modeOriginUpperLeft         literal = 7
	modeDepthReplacing          literal = 12
	modeRoundingRTE             literal = 4462
	noControl                   literal = 0
)
